-- uses: streams
-- Drops the signals that have been passed on, and returns the next ones.
if a.done then redis.call('XDEL', P .. 'signals', unpack(a.done)) end
return oldest_entries('signals', 200)
