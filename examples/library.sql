-- A small lending library. library.sqlite is made from this by `sqlite3 library.sqlite < library.sql`.
PRAGMA page_size = 512;

CREATE TABLE author (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL
);
CREATE TABLE book (
  id INTEGER PRIMARY KEY,
  title TEXT NOT NULL,
  published INTEGER
);
CREATE TABLE wrote (
  author INTEGER NOT NULL REFERENCES author,
  book INTEGER NOT NULL REFERENCES book,
  PRIMARY KEY (author, book)
);
CREATE TABLE branch (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL UNIQUE,
  postcode TEXT,
  town TEXT
);
CREATE TABLE copy (
  id INTEGER PRIMARY KEY,
  book INTEGER NOT NULL REFERENCES book,
  branch INTEGER NOT NULL REFERENCES branch,
  bought DATE
);

INSERT INTO author VALUES (1, 'Mary Shelley'), (2, 'Charles Dickens'), (3, 'Wilkie Collins');
INSERT INTO book VALUES (1, 'Frankenstein', 1818), (2, 'No Thoroughfare', 1867), (3, 'The Moonstone', 1868);
INSERT INTO wrote VALUES (1, 1), (2, 2), (3, 2), (3, 3);
INSERT INTO branch VALUES (1, 'Harbour', 'AB1', 'Seaton'), (2, 'Hill', 'AB2', NULL);
INSERT INTO copy VALUES (1, 1, 1, '2021-03-04'), (2, 3, 1, NULL), (3, 2, 2, '2024-11-30');
