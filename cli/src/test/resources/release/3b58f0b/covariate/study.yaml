# `stakeout optimize` on this file, with --seed 1, repeats the plan.
domain: {points: ../../cells.csv}
data: {file: ../../wells.csv, value: level}
model:
  choose: auto
  covariates: other
interpolating: true
optimize: {add: 2, spares: 1}
