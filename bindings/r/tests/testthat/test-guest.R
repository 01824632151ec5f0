test_that("the limit on threads reaches every step", {
  asked <- new.env()
  trace("call_library", where = asNamespace("linkplex"), print = FALSE, tracer = bquote(
    if (routine != "find_roles") {
      assign("threads", c(.(asked)$threads, arguments$threads, arguments$settings$threads),
             .(asked))
    }
  ))
  on.exit(untrace("call_library", where = asNamespace("linkplex")))
  for (net in list(village_path, village_links)) {
    asked$threads <- NULL
    predict_links(net, "calls", eta = "uniform", threads = 1)
    expect_equal(asked$threads, rep(1, 4))
  }
  before <- Sys.getenv("_R_CHECK_LIMIT_CORES_")
  on.exit(Sys.setenv("_R_CHECK_LIMIT_CORES_" = before), add = TRUE)
  Sys.setenv("_R_CHECK_LIMIT_CORES_" = "TRUE")
  asked$threads <- NULL
  multiplex(village_links)
  expect_equal(asked$threads, rep(2, 3))
})

# R leaves by the same long jump at a time limit as at Ctrl-C, and no parent can have masked it.
stopped_after <- function(seconds, code) {
  on.exit(setTimeLimit())
  tryCatch({
    setTimeLimit(elapsed = seconds)
    force(code)
    FALSE
  }, interrupt = function(condition) TRUE, error = function(error) {
    grepl("time limit", conditionMessage(error))
  })
}

test_that("an interrupt stops long work, and the next call goes on as before", {
  expected <- best_calls(village)
  expect_true(stopped_after(10, {
    system(paste("(sleep 1; kill -INT", Sys.getpid(), ")"), wait = FALSE)
    evaluate_links(village, repeats = 1e5, max_hours = 0)
  }))
  expect_identical(best_calls(village), expected)
})

test_that("interrupted calls give their memory back", {
  skip_if_not(file.exists("/proc/self/statm"), "the system does not say how much memory is in use")
  megabytes <- function() {
    gc()
    scan("/proc/self/statm", quiet = TRUE)[[2]] / 256
  }
  ends <- function() sample.int(1e5, 5e5, replace = TRUE)
  net <- suppressWarnings(multiplex(data.frame(from = ends(), to = ends())))
  used <- vapply(1:10, function(call) {
    expect_true(stopped_after(0.5, evaluate_links(net, methods = "cn", repeats = 1e5)))
    megabytes()
  }, 0)
  # One call holds over 20 MB.
  expect_lt(min(used[8:10]) - max(used[1:3]), 30)
})
