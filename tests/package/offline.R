# R CMD check looks for dependency cycles in a repository. This gives it an empty local one.
local({
  folder <- file.path(tempdir(), "repository", "src", "contrib")
  dir.create(folder, recursive = TRUE)
  file.create(file.path(folder, "PACKAGES"))
  options(repos = c(CRAN = paste0("file://", dirname(dirname(folder)))))
})
