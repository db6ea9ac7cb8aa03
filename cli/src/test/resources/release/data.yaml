data: {file: wells.csv, value: level, transform: log}
fit: {kernels: [exponential]}
targets: [{at: [5, 5]}, {at: [1, 9]}]
