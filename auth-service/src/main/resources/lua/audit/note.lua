-- Records a change that is made outside the store.
-- args:   action, target
-- result: {}
-- keys:   none
-- uses:   outbox

audit(a.action, {target = a.target})
return {}
