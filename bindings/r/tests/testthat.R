testthat::test_check("r1qkp")
