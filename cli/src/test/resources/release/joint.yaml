data: {file: wells.csv, value: level, secondary: other}
fit: {kernels: [exponential], cokriging: [proportional]}
