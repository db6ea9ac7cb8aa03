# `stakeout optimize` on this file, with --seed 1, repeats the plan.
domain: {hull: data}
data: {file: ../../globe.csv, value: level, transform: log}
model: {mean: constant}
prior: data
optimize: {size: 12, candidates: data}
