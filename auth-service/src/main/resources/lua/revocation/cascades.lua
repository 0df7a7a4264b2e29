-- Stores the progress of a.job, or forgets it if a.done, and returns the shard's jobs. Key: cascades.
if a.done then
  redis.call('HDEL', P .. 'cascades', a.job.id)
elseif a.job and redis.call('HEXISTS', P .. 'cascades', a.job.id) == 1 then
  go_on_when_full()
  redis.call('HSET', P .. 'cascades', a.job.id, cjson.encode(a.job))
end
local jobs = {}
for i, text in ipairs(redis.call('HVALS', P .. 'cascades')) do jobs[i] = cjson.decode(text) end
return jobs
