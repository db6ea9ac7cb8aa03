# `stakeout optimize` on this file, with --seed 1, repeats the plan.
domain: {hull: data}
data: {file: ../../readings.csv, value: level}
history: {}
model:
  choose: auto
optimize: {remove: 2}
