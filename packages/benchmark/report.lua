-- Has wrk send one fixed request, and print its figures as a line of JSON.

-- wrk's own order of headers changes by run, which has V8 compile a server anew while it is being timed.
local text = os.getenv("BENCHMARK_REQUEST")
local calls = 0

function request()
  calls = calls + 1
  -- The first call is a dry run. Node accepts one connection a turn, so under load the last would set the p99.
  if calls == 2 then os.execute("sleep 0.05") end
  return text
end

function done(summary, latency)
  local e = summary.errors
  io.write(string.format('{"requests":%d,"seconds":%f,"p99":%f,"errors":%d,"refusals":%d}\n',
    summary.requests, summary.duration / 1e6, latency:percentile(99) / 1000,
    e.connect + e.read + e.write + e.timeout, e.status))
end
