-- Lists the shard's jobs, after storing the progress of one or forgetting it.
-- args:   job? (see CascadeJob), done?
-- result: a list of jobs
-- keys:   cascades

if a.done then
  redis.call('HDEL', P .. 'cascades', a.job.id)
elseif a.job and redis.call('HEXISTS', P .. 'cascades', a.job.id) == 1 then
  go_on_when_full()
  redis.call('HSET', P .. 'cascades', a.job.id, cjson.encode(a.job))
end
local jobs = {}
for i, text in ipairs(redis.call('HVALS', P .. 'cascades')) do jobs[i] = cjson.decode(text) end
return jobs
