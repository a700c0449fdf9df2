// The least that a NativeAOT program can cost. The benchmarks compare bm with it.
return 0;
