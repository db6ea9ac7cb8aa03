// Run it with: examples/run examples/neyyar.jsh
var model = Model.of(Kernels.exponential(17.12).withVariance(0.85)).withKnownMean();
var river = Domain.interval(0, 1);
var risk = Criteria.imspe(river).under(Priors.uniform("theta", 12.12, 22.12));
var pilot = Designs.fromGaps(.04, .02, .04, .09, .2, .06, .12, .13, .04, .04, .02, .05, .04, .07, .02, .02);
var lab = Stakeout.create();
System.out.println(lab.compare(model, risk, pilot, Designs.equispaced(river, 17)));
System.out.println(lab.optimize(model, risk).size(17).keepEnds().run());
/exit
