# Runs the real program, which must be on the PATH.
set.seed(1)
wells <- data.frame(x = 500000 + runif(20, 0, 5000), y = 5300000 + runif(20, 0, 5000), row.names = paste0("W, ", 1:20))
wells$level <- sin(wells$x / 1500) + cos(wells$y / 2000) + rnorm(20, sd = 0.1)
line <- list(
  domain = list(interval = c(0, 1)),
  model = list(kernel = list(type = "exponential", theta = 5), mean = "known"),
  designs = list(even = list(equispaced = 3), uneven = list(points = c(0, 0.1, 1)))
)
quietly <- function(call) suppressWarnings(call, classes = "stakeout_warning")

test_that("a plan adds sites, shows its report, and is repeated from its folder", {
  out <- tempfile("two words")
  result <- quietly(plan(wells, value = "level", add = 3, out = out))
  expect_s3_class(result$added, "data.frame")
  expect_equal(dim(result$added), c(3, 2))
  expect_named(result$added, c("x", "y"))
  expect_equal(nrow(result$closed), 0)
  expect_true(all(row.names(wells) %in% result$stations$name))
  expect_output(print(result), "stakeout plan")
  expect_match(repr::repr_html(result), "^<iframe [^<]*srcdoc=[^<]*></iframe>$")
  expect_equal(quietly(optimize(file.path(out, "study.yaml"), report = FALSE))$value, result$value)
})

test_that("a first survey needs no table, and keeps its quotas", {
  places <- data.frame(wells[c("x", "y")], side = rep(c("a", "b"), 10))
  result <- quietly(plan(targets = places, zones = "side", quota = c(1, b = 5), size = 6, for_ = "map", report = FALSE))
  expect_equal(sort(result$added$zone), c("a", rep("b", 5)))
  expect_gt(result$againstRandom, 0)
})

test_that("an estimate is a frame, and its study repeats it", {
  out <- tempfile()
  found <- quietly(estimate(wells, value = "level", threshold = median(wells$level), out = out))$estimates
  expect_equal(found$quantity, c("mean", "total", "share", "area"))
  expect_true(all(found$low < found$value & found$value < found$high))
  expect_equal(quietly(estimate(file.path(out, "study.yaml"), report = FALSE))$estimates, found)
})

test_that("limits are a pair with an open side", {
  expect_error(quietly(plan(wells, value = "level", limits = c(-Inf, -50))), "above the upper limit -50")
})

test_that("new runs name their category and keep a count whole", {
  runs <- data.frame(metal = c("iron", "zinc"), n = 1:5, t = 1:20)
  runs$f <- sin(runs$t / 5) + runs$n * (runs$metal == "iron")
  added <- quietly(plan(runs, value = "f", inputs = c("metal", "n", "t"), whole = c("n", "t"), add = 2))$added
  expect_true(all(added$metal %in% c("iron", "zinc")))
  expect_equal(c(added$n, added$t) %% 1, rep(0, 4))
})

test_that("sf keeps its system, and a region may have another", {
  stations <- sf::st_as_sf(wells, coords = c("x", "y"), crs = 32632)
  region <- sf::st_buffer(sf::st_centroid(sf::st_union(stations)), 1000)
  result <- quietly(plan(stations, value = "level", add = 2, remove = 1, region = sf::st_transform(region, 4326)))
  expect_equal(sf::st_crs(result$added), sf::st_crs(stations))
  expect_equal(lengths(sf::st_within(result$added, sf::st_buffer(region, 1))), c(1, 1))
  expect_true(result$closed$name %in% row.names(wells))
  expect_s3_class(result_table(result, "map"), "sf")
})

test_that("a study may be a list, with frames and with paths from the working folder", {
  expect_equal(compare(line, report = FALSE)$designs$smspe[1], tanh(5 * 0.5 / 2))
  before <- setwd(tempdir())
  on.exit(setwd(before))
  write.csv(wells[1:2, c("x", "y")], "places.csv", row.names = FALSE)
  study <- list(data = list(file = wells, value = "level"), fit = list(kernels = "exponential"))
  expect_equal(quietly(fit(study, report = FALSE))$rows, 20)
  found <- quietly(predict(c(study, list(domain = list(points = "places.csv"))), report = FALSE))
  expect_lt(max(abs(found$predictions$mean - wells$level[1:2])), 0.3)
})

test_that("a refuted claim is a result, and bad input is an error", {
  claim <- list(claim = list(optimal = "equispaced", size = c(3, 3)))
  expect_equal(verify(c(line, claim), report = FALSE)$verdict, "refuted")
  expect_error(plan(wells, value = "levle", add = 1), "levle", class = "stakeout_input_error")
})

test_that("the functions of stats still work under their masked names", {
  expect_equal(optimize(function(x) (x - 1)^2, c(0, 3))$minimum, 1)
  expect_equal(optimize(f = function(x) (x - 1)^2, interval = c(0, 3))$minimum, 1)
  model <- lm(level ~ x, wells)
  expect_equal(predict(model, newdata = wells), fitted(model))
  expect_equal(dim(simulate(model, 2)), c(20, 2))
})

test_that("a probability sample goes straight into an estimate", {
  lakes <- expand.grid(x = 0:9, y = 0:5)
  sites <- plan(targets = lakes, size = 12, for_ = "mean", report = FALSE)$added
  expect_equal(sites$inclusion, rep(0.2, 12))
  sites$depth <- sites$x
  found <- estimate(sites, value = "depth", targets = lakes, report = FALSE)$estimates
  expect_equal(found$basis, rep("design", 2))
  expect_equal(found$value[2], 5 * sum(sites$x))
})

test_that("several quantities each have a limit, and closures are scored", {
  both <- cbind(wells, depth = wells$level^2 + wells$x / 1e4)
  row.names(both) <- paste0("W", 1:20)
  result <- quietly(plan(both,
    value = c("level", "depth"), threshold = c(level = median(wells$level)), priority = c(depth = 2),
    try_closing = list(c("W1", "W2"), c("W3", "W4")), report = FALSE
  ))
  expect_equal(result$quantities$name, c("level", "depth"))
  expect_equal(result$quantities$weight, c(1, 2) / 3)
  expect_equal(nrow(result$closed), 2)
  expect_equal(result$proposals$value >= result$value, c(TRUE, TRUE))
})

test_that("a route is planned beside a proposal, and then reviewed", {
  own <- wells[1:3, c("x", "y")] + 10
  result <- quietly(plan(wells, value = "level", add = 3, base = c(mean(wells$x), mean(wells$y)), try_ = own))
  expect_equal(sort(unlist(result$routes$stops)), 0:2)
  expect_gt(result$proposals$value, result$value)
  reviewed <- quietly(review(result, cbind(result$added[1:2, ], level = c(0.1, 0.2)), report = FALSE))
  expect_equal(c(reviewed$visited, reviewed$moved, reviewed$missed), c(2, 0, 1))
})
