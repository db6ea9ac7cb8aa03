# `stakeout optimize` on this file, with --seed 1, repeats the plan.
domain: {hull: data}
data: {file: ../../wells.csv, value: level}
model: {mean: constant}
prior: data
optimize: {size: 32, keep: data}
