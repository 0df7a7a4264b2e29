-- Reads the journal from a mark on. If that is not there, or none is given, it reads the latest entries.
-- args:   after?, known? (see check_history), limit, span
-- result: {from (the mark before the first entry), marks, revocations (JSON texts, empty for one that has expired),
--         last, set_back, doubt, evicted} (see Journals.Page)
-- keys:   journal, revocations; via check_history, last_mark, has_mark, mark_at, revocations_evicted
-- uses:   losses, journal

-- A write, so that a demoted primary cannot pass an old end off as the present one.
go_on_when_full()
local page = check_history(a.known)
page.last, page.from, page.marks, page.revocations = last_mark(), a.after, {}, {}
page.evicted = revocations_evicted()
if not (a.after and has_mark(a.after)) then
  local whole = has_mark('0.0') and number_of(page.last) <= a.limit
  page.from = whole and '0.0' or mark_at(-a.limit - 1) or mark_at(0)
end
local behind = number_of(page.last) - number_of(page.from)
if behind > 0 then
  for i, entry in ipairs(redis.call('LRANGE', P .. 'journal', -behind, math.min(-1, a.limit - behind - 1))) do
    local mark, id = string.match(entry, '^(%S+) (.*)$')
    page.marks[i], page.revocations[i] = mark, redis.call('HGET', P .. 'revocations', id) or ''
  end
end
return page
