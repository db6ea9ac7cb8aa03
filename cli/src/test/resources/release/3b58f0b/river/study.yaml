# `stakeout optimize` on this file, with --seed 1, repeats the plan.
domain: {river: ../../river.csv}
data: {file: ../../river.csv, value: level}
model:
  choose: auto
optimize: {add: 2}
