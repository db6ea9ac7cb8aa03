# `stakeout optimize` on this file, with --seed 1, repeats the plan.
domain: {hull: data}
data: {file: ../../wells.csv, value: level}
model:
  choose: auto
threshold: 9.5
optimize: {add: 2}
