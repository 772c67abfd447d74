BEGIN TRANSACTION;
CREATE TABLE accepted (
	id INTEGER NOT NULL, 
	ship_name VARCHAR NOT NULL, 
	ship_folder VARCHAR NOT NULL, 
	ship_data VARCHAR NOT NULL, 
	program VARCHAR NOT NULL, 
	name VARCHAR NOT NULL, 
	toml VARCHAR NOT NULL, 
	at DATETIME NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "accepted" VALUES(1,'Box','/ships/box','0123456789abcdef','0.1.0','Kept','format = 1
name = "Kept"
water_density = 1.025
weights = [
    { name = "Weight", mass = 12.5, lcg = 20.0, tcg = 0.0, vcg = 3.5 },
]
made_with = "0123456789abcdef"
free_surface = "actual"
','2026-12-20 04:41:43.973675');
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0002');
CREATE TABLE autosaved (
	id INTEGER NOT NULL, 
	ship_name VARCHAR NOT NULL, 
	ship_folder VARCHAR NOT NULL, 
	ship_data VARCHAR NOT NULL, 
	program VARCHAR NOT NULL, 
	name VARCHAR NOT NULL, 
	toml VARCHAR NOT NULL, 
	at DATETIME NOT NULL, 
	baseline VARCHAR NOT NULL, 
	saved_id INTEGER, 
	PRIMARY KEY (id)
);
INSERT INTO "autosaved" VALUES(1,'Box','/ships/box','0123456789abcdef','0.1.0','Changed','format = 1
name = "Changed"
water_density = 1.025
weights = [
    { name = "Weight", mass = 12.5, lcg = 20.0, tcg = 0.0, vcg = 3.5 },
]
made_with = "0123456789abcdef"
free_surface = "actual"
','2026-12-20 04:41:43.978729','format = 1
name = "Kept"
water_density = 1.025
weights = [
    { name = "Weight", mass = 12.5, lcg = 20.0, tcg = 0.0, vcg = 3.5 },
]
made_with = "0123456789abcdef"
free_surface = "actual"
',1);
CREATE TABLE items (
	id INTEGER NOT NULL, 
	name VARCHAR NOT NULL, 
	mass DOUBLE NOT NULL, 
	length DOUBLE, 
	width DOUBLE, 
	height DOUBLE, 
	PRIMARY KEY (id), 
	UNIQUE (name)
);
INSERT INTO "items" VALUES(1,'Buoy',2.0,1.0,1.0,2.0);
CREATE TABLE saved (
	id INTEGER NOT NULL, 
	ship_name VARCHAR NOT NULL, 
	ship_folder VARCHAR NOT NULL, 
	ship_data VARCHAR NOT NULL, 
	program VARCHAR NOT NULL, 
	name VARCHAR NOT NULL, 
	toml VARCHAR NOT NULL, 
	at DATETIME NOT NULL, 
	kind VARCHAR NOT NULL, 
	keywords VARCHAR NOT NULL, 
	deleted_at DATETIME, saved_order INTEGER DEFAULT '0' NOT NULL, deleted_order INTEGER, 
	PRIMARY KEY (id)
);
INSERT INTO "saved" VALUES(1,'Box','/ships/box','0123456789abcdef','0.1.0','Kept','format = 1
name = "Kept"
water_density = 1.025
weights = [
    { name = "Weight", mass = 12.5, lcg = 20.0, tcg = 0.0, vcg = 3.5 },
]
made_with = "0123456789abcdef"
free_surface = "actual"
','2026-12-20 04:41:43.969827','','kept
weight',NULL,1,NULL);
INSERT INTO "saved" VALUES(2,'Box','/ships/box','0123456789abcdef','0.1.0','Deleted','format = 1
name = "Deleted"
water_density = 1.025
made_with = "0123456789abcdef"
free_surface = "actual"
','2026-12-20 04:41:43.976468','','deleted','2026-12-20 04:41:43.976346',2,1);
CREATE INDEX ix_saved_saved_order ON saved (saved_order);
CREATE INDEX ix_saved_deleted_order ON saved (deleted_order);
COMMIT;
