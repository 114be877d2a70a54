# R CMD check and remotes both read the repository's index. An empty one keeps them off the network.
local({
  index <- file.path(tempdir(), "src", "contrib")
  dir.create(index, recursive = TRUE)
  file.create(file.path(index, "PACKAGES"))
  options(repos = c(CRAN = paste0("file://", tempdir())))
})
