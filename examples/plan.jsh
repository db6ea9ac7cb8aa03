// Run it with: examples/run examples/plan.jsh
var stations = Path.of("examples/colorado_1990_07.csv");
var plan = Stakeout.create().plan(stations, "tmax_c").add(10).run();
System.out.println(plan);
/exit
