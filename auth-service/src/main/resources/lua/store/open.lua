-- Marks a new store with its format and a check of the master key.
-- args:   format, key_check
-- result: the hash meta, with the marks of whoever came first
-- keys:   meta

if redis.call('HEXISTS', P .. 'meta', 'format') == 0 then
  put(P .. 'meta', {format = a.format, key_check = a.key_check})
end
return hash(P .. 'meta')
