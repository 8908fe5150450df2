-- Has wrk send one fixed request, and print its figures as a line of JSON.
wrk.method = os.getenv("BENCHMARK_METHOD")
wrk.body = os.getenv("BENCHMARK_BODY")

function done(summary, latency)
  local e = summary.errors
  io.write(string.format('{"requests":%d,"seconds":%f,"p99":%f,"errors":%d,"refusals":%d}\n',
    summary.requests, summary.duration / 1e6, latency:percentile(99) / 1000,
    e.connect + e.read + e.write + e.timeout, e.status))
end
