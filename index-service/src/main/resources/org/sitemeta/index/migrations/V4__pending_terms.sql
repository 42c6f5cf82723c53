-- Long enough for the five seconds between two rounds of upkeep, so that the store's transactions
-- seldom have to sort the pending terms in themselves.
alter index adjunct_terms set (gin_pending_list_limit = 16384);
