-- Marks a store that is new, or has been emptied, with its format and its master key.
-- args:   format, marks (see MasterKey.Marks)
-- result: the hash meta, with the marks of whoever came first
-- keys:   meta

if redis.call('HEXISTS', P .. 'meta', 'format') == 0 then
  put(P .. 'meta', {format = a.format, key_check = a.marks.key_check, retired_keys = a.marks.retired_keys})
end
return hash(P .. 'meta')
