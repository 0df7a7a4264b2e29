-- Notes that refresh tokens have reached their clients, after which their predecessors count as reused.
-- args:   generations (a map from session to generation)
-- result: nil
-- keys:   session:<id>

for id, generation in pairs(a.generations) do
  local key = P .. 'session:' .. id
  if tonumber(redis.call('HGET', key, 'unanswered')) == generation then redis.call('HDEL', key, 'unanswered') end
end
