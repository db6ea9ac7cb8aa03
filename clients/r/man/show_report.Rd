\name{show_report}
\alias{show_report}
\alias{result_table}
\title{A Result's Report and Tables}
\description{
  \code{show_report} opens the report in the viewer or the browser. Jupyter and R Markdown show it by themselves.
  \code{result_table} reads one of the CSV files beside it.
}
\usage{
show_report(result)
result_table(result, name)
}
\arguments{
  \item{result}{what \code{\link{plan}} or another command returned.}
  \item{name}{the file's name without \code{.csv}, such as \code{"map"}.}
}
\value{The report's path, invisibly; or a data frame.}
