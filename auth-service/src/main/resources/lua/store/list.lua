-- Reads a page of a sorted index.
-- args:   index (users or clients), prefix, after?, limit (-1 for no limit)
-- result: a list of the index's entries
-- keys:   users, clients

-- The byte 255 ends the range, since no UTF-8 text holds it.
local from = (a.after and a.after >= a.prefix) and '(' .. a.after or '[' .. a.prefix
return redis.call('ZRANGEBYLEX', P .. a.index, from, '(' .. a.prefix .. '\255', 'LIMIT', 0, a.limit)
