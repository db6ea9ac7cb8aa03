# `stakeout optimize` on this file, with --seed 1, repeats the plan.
domain: {hull: data}
data: {file: ../../runs.csv, value: output, inputs: [a, b, c]}
model:
  choose: auto
optimize: {add: 2}
