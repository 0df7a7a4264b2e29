-- Notes that each session in a.generations has been given the refresh token of that generation. Keys: the sessions.
for id, generation in pairs(a.generations) do
  local key = P .. 'session:' .. id
  if tonumber(redis.call('HGET', key, 'unanswered')) == generation then redis.call('HDEL', key, 'unanswered') end
end
