-- Reads how far the secrets have been sealed anew, after moving that on if it is still what the caller read.
-- args:   from?, to? (absent with from, when all is done)
-- result: the cursor as text, or nil if all is done
-- keys:   meta

if a.from and redis.call('HGET', P .. 'meta', 'reseal_at') == a.from then
  redis.call('HDEL', P .. 'meta', 'reseal_at')
  if a.to then redis.call('HSET', P .. 'meta', 'reseal_at', a.to) end
end
return redis.call('HGET', P .. 'meta', 'reseal_at')
