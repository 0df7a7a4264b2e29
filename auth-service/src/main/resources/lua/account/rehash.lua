-- Replaces a password's hash with one of the present cost, if it is still the one that was checked.
-- args:   id, checked, rehashed
-- result: whether it was
-- keys:   user:<id>

if redis.call('HGET', P .. 'user:' .. a.id, 'password') ~= a.checked then return false end
redis.call('HSET', P .. 'user:' .. a.id, 'password', a.rehashed)
return true
