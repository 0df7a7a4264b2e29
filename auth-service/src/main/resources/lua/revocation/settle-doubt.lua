-- Ends a doubt (see lib/journal.lua) once the shard has all that the log has. While it is still far behind, the doubt
-- is kept from running out. A newer doubt stays as it is.
-- args:   doubt (as it was read before the log's end was asked for), behind
-- result: nil
-- keys:   losses

if redis.call('HGET', P .. 'losses', 'doubt') ~= a.doubt then return end
go_on_when_full()
if a.behind then put(P .. 'losses', {doubt_proven = 1}) else redis.call('HDEL', P .. 'losses', 'doubt', 'doubt_proven') end
