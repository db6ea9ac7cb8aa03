# The model was fitted by Stakeout 1.0.0.
# Give the true region as the `domain`.
# `optimize` is a first question to ask; change it to yours.
domain: {hull: data}
data: {file: ../../wells.csv, value: level, transform: log}
model:
  kernel: {type: exponential, variance: 0.014021538509286502, range: 2.9228521846730624}
  nugget: 0
targets:
- {at: [5, 5]}
- {at: [1, 9]}
fit: {method: reml}
optimize: {add: 3}
