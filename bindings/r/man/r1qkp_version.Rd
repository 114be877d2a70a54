\name{r1qkp_version}
\alias{r1qkp_version}
\alias{r1qkp_simd_target}
\title{About the Library}
\description{
  The version of the C library inside the package, and the instruction set that it chose for this
  processor.
}
\usage{
r1qkp_version()

r1qkp_simd_target()
}
\value{A \code{\link{package_version}}, and a string such as \code{"AVX2"} or \code{"NEON"}.}
\examples{
r1qkp_version()
r1qkp_simd_target()
}
