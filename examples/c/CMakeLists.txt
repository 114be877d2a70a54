# Each example is also a test: it must print what is given here.
function(r1qkp_add_example name expected)
  add_executable(example_${name} ${name}.c)
  target_link_libraries(example_${name} PRIVATE r1qkp::r1qkp $<$<PLATFORM_ID:Linux>:m>)
  set_target_properties(example_${name} PROPERTIES C_STANDARD 11)
  add_test(NAME example_${name} COMMAND example_${name})
  set_tests_properties(example_${name} PROPERTIES PASS_REGULAR_EXPRESSION "${expected}")
endfunction()

r1qkp_add_example(paper "objective -316.554, multiplier 2.78571")
r1qkp_add_example(market "power costs .91.11/MWh and carbon .65.68/t")
r1qkp_add_example(portfolio "weights 0.3781 0.2057 0.4001 0.0161")
r1qkp_add_example(projection "0.2500, 0.7500, 0.0000.*0.2333, 0.6333, 0.1333")
r1qkp_add_example(large "Solved 10000000 variables")
