library(testthat)
library(linkplex)

test_check("linkplex")
