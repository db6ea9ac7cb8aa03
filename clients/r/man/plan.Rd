\name{plan}
\alias{plan}
\alias{review}
\alias{estimate}
\alias{compare}
\alias{optimize}
\alias{predict}
\alias{fit}
\alias{verify}
\alias{simulate}
\alias{reproduce}
\title{Run a Command of Stakeout}
\description{
  \code{plan} goes from a table of stations to the sites to add or close. Given a study, \code{compare} ranks its
  designs, \code{optimize} finds the best one, \code{predict} maps values and errors, \code{fit} estimates the model,
  \code{verify} tries to refute a claim, and \code{simulate} measures the error under estimated parameters.
  \code{estimate} gives a mean, a total and a share above a limit, from a table or, without a value, a study.
  \code{review} sets a round of fieldwork against its plan.
  \code{reproduce} recomputes the tables of three papers. Each runs the program \command{stakeout} on the PATH.
}
\usage{
plan(data = NULL, value = NULL, ...)
review(folder, results, ...)
estimate(data, value = NULL, ...)
compare(study, ...)
optimize(study, ...)
predict(study, ...)
fit(study, ...)
verify(study, ...)
simulate(study, ...)
reproduce(paper = NULL, ...)
}
\arguments{
  \item{data}{the stations: a data frame, an \code{sf} object or a path. A first survey has none.}
  \item{value}{the name of the column that was measured, or several. Without one, \code{plan} uses the places alone.}
  \item{folder}{a result of \code{plan}, or the folder that it wrote.}
  \item{results}{the new values: a data frame, an \code{sf} object or a path.}
  \item{study}{a path, or a list with the keys of a study file. A data frame may stand for any file in it.}
  \item{paper}{\code{"dette"}, \code{"dasgupta"} or \code{"abt"}; by default all three.}
  \item{...}{the command's flags, with \code{_} for \code{-}, and \code{for_} for \code{--for}.
    \code{TRUE} gives a bare flag, a vector repeats it, names
    give \code{NAME=VALUE} pairs, and a data frame stands wherever a file does. \code{out} names a folder that keeps
    the report and its files, and \code{report = FALSE} saves the time of making them.}
}
\details{
  Warnings have the class \code{stakeout_warning}. Errors have the class \code{stakeout_error}, and also
  \code{stakeout_input_error} or \code{stakeout_numerical_error}. A refuted claim is a result, not an error.

  \code{optimize}, \code{predict} and \code{simulate} pass whatever is no study to their namesakes in \pkg{stats}.
}
\value{
  A list of the command's JSON fields, of class \code{stakeout_result}. Lists of places and of records, such as
  \code{added} and \code{designs}, are data frames. Places are \code{sf} objects if the stations were one.
}
\seealso{\code{\link{show_report}}}
\examples{
if (nzchar(Sys.which("stakeout"))) {
  compare(list(
    domain = list(interval = c(0, 1)),
    model = list(kernel = list(type = "exponential", theta = 5)),
    designs = list(even = list(equispaced = 3), uneven = list(points = c(0, 0.1, 1)))
  ), report = FALSE)$designs
}
}
