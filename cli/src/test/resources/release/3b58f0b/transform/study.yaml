# `stakeout optimize` on this file, with --seed 1, repeats the plan.
domain: {hull: data}
data: {file: ../../globe.csv, value: level}
model:
  choose: auto
  transform: sqrt
optimize: {remove: 2}
