-- Global, so that neither goes back after a removal.
create sequence visit_number;
create sequence adjunct_version;
