# Installs the package from a git repository: Rscript install_from_git.R URL
url <- commandArgs(trailingOnly = TRUE)
remotes::install_git(url, subdir = "bindings/r")
