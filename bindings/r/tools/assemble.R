# Completes the package in the working directory with what git does not hold: the library's
# sources, the Highway headers that they include, SWIG's output and the version.
#
# The rest of the repository is reached through the links in tools/, which R CMD build follows.
# The released package is the result, less this folder.

find_swig <- function() {
  swig <- Sys.which(Sys.getenv("SWIG", "swig"))
  if (!nzchar(swig)) {
    stop("an install from git needs SWIG: install swig, or set SWIG to its path", call. = FALSE)
  }
  swig
}

find_highway <- function() {
  folders <- Sys.getenv("R1QKP_HIGHWAY_INCLUDE_DIR")
  if (!nzchar(folders)) {
    folders <- c("/usr/local/include", "/opt/homebrew/include", "/usr/include")
  }
  found <- folders[file.exists(file.path(folders, "hwy/highway.h"))]
  if (length(found) == 0) {
    stop(
      "an install from git needs Highway's headers: install libhwy-dev (Debian) or ",
      "highway-devel (Fedora), or set R1QKP_HIGHWAY_INCLUDE_DIR",
      call. = FALSE
    )
  }
  found[[1]]
}

copy_files <- function(files, from, to) {
  targets <- file.path(to, files)
  for (folder in unique(dirname(targets))) {
    dir.create(folder, recursive = TRUE, showWarnings = FALSE)
  }
  stopifnot(file.copy(file.path(from, files), targets))
}

sources_in <- function(folder) {
  list.files(folder, "\\.(h|cc)$", recursive = TRUE)
}

# The Highway headers that `files` include, directly or not, on any processor.
highway_headers <- function(files, highway) {
  headers <- character()
  while (length(files) > 0) {
    lines <- unlist(lapply(files, readLines))
    includes <- grep("^ *# *include [\"<]hwy/", lines, value = TRUE)
    named <- setdiff(sub("^[^\"<]*[\"<]([^\">]*).*", "\\1", includes), headers)
    installed <- named[file.exists(file.path(highway, named))]
    headers <- c(headers, installed)
    files <- file.path(highway, installed)
  }
  headers
}

# R compiles each file in src/. One for each folder of the library halves the time that it takes.
# A kernel file stays alone, since Highway includes it again for each instruction set.
write_units <- function(core) {
  files <- grep("\\.cc$", core, value = TRUE)
  folders <- sub("/.*", "", files)
  units <- ifelse(folders == "kernels", sub("\\.cc$", "", basename(files)), folders)
  for (unit in unique(units)) {
    includes <- sprintf("#include \"%s\"", files[units == unit])
    writeLines(includes, sprintf("src/core_%s.cc", unit))
  }
}

run_swig <- function(swig) {
  # The shared interface asks for r/r.i. SWIG's R output goes to the same folder, to be dropped.
  scratch <- tempfile()
  copy_files("r.i", ".", file.path(scratch, "r"))
  status <- system2(swig, shQuote(c(
    "-Werror", "-c++", "-r", "-Itools", "-Itools/include", "-Isrc", paste0("-I", scratch),
    "-outdir", scratch, "-o", "src/swig.cc", "tools/r1qkp.i"
  )))
  stopifnot(status == 0)
}

stamp_version <- function() {
  header <- readLines("tools/include/r1qkp/r1qkp.h")
  parts <- grep("^#define R1QKP_VERSION_(MAJOR|MINOR|PATCH) ", header, value = TRUE)
  version <- paste(sub(".* ", "", parts), collapse = ".")
  description <- sub("^Version: .*", paste("Version:", version), readLines("DESCRIPTION"))
  writeLines(description, "DESCRIPTION")
}

swig <- find_swig()
highway <- find_highway()
unlink(c("src/vendor", "src/core_*", "src/*.o"), recursive = TRUE)
core <- sources_in("tools/core")
copy_files(core, "tools/core", "src/vendor/core")
copy_files(sources_in("tools/include"), "tools/include", "src/vendor/include")
copy_files(sources_in("tools/native"), "tools/native", "src/vendor/native")
copy_files(highway_headers(file.path("tools/core", core), highway), highway, "src/vendor/highway")
write_units(core)
run_swig(swig)
stamp_version()
