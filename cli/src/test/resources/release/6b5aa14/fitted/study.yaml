# The model was fitted by Stakeout 1.0.0.
# Give the true region here.
domain: {hull: data}
data: {file: ../../wells.csv, value: level, transform: log}
model:
  kernel: {type: exponential, variance: 0.014021538203856224, range: 2.9228520979610795}
  nugget: 0
targets: [{at: [5, 5]}, {at: [1, 9]}]
fit: {method: reml}
# A first question to ask; change it to yours.
optimize: {size: 33, keep: data}
