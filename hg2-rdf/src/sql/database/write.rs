//! Makes a set of tables, all at once or not at all.

use super::{Database, RowSink};
use crate::sql::SqlError;
use crate::sql::catalog::{ForeignKey, Table};
use crate::sql::types::SqlType;

/// Gives the rows of the table at a position.
type Fill<'a> = dyn FnMut(usize, &mut RowSink<'_>) -> Result<(), SqlError> + 'a;

impl Database {
    /// How the names of unfinished tables begin, where no transaction can hide them.
    pub(in crate::sql) const STAGING: &str = "hg2_staging_";

    /// Creates and fills `tables`, and returns the number of rows. Tables of the same names are an
    /// error, or with `force` are replaced.
    pub(in crate::sql) fn replace(
        &mut self,
        tables: &[Table],
        force: bool,
        fill: &mut Fill<'_>,
    ) -> Result<u64, SqlError> {
        self.write(|database| {
            let old = database.in_the_way(tables, force)?;
            if database.syntax().traits().undoes_definitions {
                database.drop_tables(&old)?;
                return database.build(tables, fill);
            }
            database.drop_staged()?;
            let built = database.build_and_swap(tables, &old, fill);
            // What a lost connection leaves here, the next export removes.
            let _ = database.drop_staged();
            built
        })
    }

    /// The names of the tables that `new` would replace.
    fn in_the_way(&mut self, new: &[Table], force: bool) -> Result<Vec<String>, SqlError> {
        let folds_case = self.syntax().traits().folds_case;
        let fold = |name: &str| if folds_case { name.to_ascii_lowercase() } else { name.into() };
        let names: foldhash::HashSet<String> = new.iter().map(|table| fold(&table.name)).collect();
        let is_replaced = |table: &&Table| names.contains(&fold(&table.name));
        let tables = self.tables()?;
        let old: Vec<_> = tables.iter().filter(is_replaced).map(|old| old.name.clone()).collect();
        if !force && !old.is_empty() {
            return Err(SqlError::Exists(old));
        }
        for table in tables.iter().filter(|table| !is_replaced(table)) {
            let mut targets = table.foreign_keys.iter().map(|key| &tables[key.target]);
            if let Some(target) = targets.find(is_replaced) {
                let (table, by) = (target.name.clone(), table.name.clone());
                return Err(SqlError::Referenced { table, by });
            }
        }
        Ok(old)
    }

    /// Builds under other names, and then swaps old for new in one atomic `RENAME`.
    fn build_and_swap(
        &mut self,
        tables: &[Table],
        old: &[String],
        fill: &mut Fill<'_>,
    ) -> Result<u64, SqlError> {
        if tables.is_empty() {
            return Ok(0);
        }
        let syntax = self.syntax();
        let mut staged = tables.to_vec();
        let mut renames = Vec::new();
        for (at, name) in old.iter().enumerate() {
            renames.push(format!("{} TO {}old_{at}", syntax.name(name), Self::STAGING));
        }
        for (at, table) in staged.iter_mut().enumerate() {
            let name = std::mem::replace(&mut table.name, format!("{}new_{at}", Self::STAGING));
            renames.push(format!("{} TO {}", table.name, syntax.name(&name)));
        }
        let rows = self.build(&staged, fill)?;
        self.execute(&format!("RENAME TABLE {}", renames.join(", ")))?;
        Ok(rows)
    }

    fn drop_staged(&mut self) -> Result<(), SqlError> {
        let tables = self.tables()?;
        let names = tables.into_iter().map(|table| table.name);
        let staged: Vec<_> = names.filter(|name| name.starts_with(Self::STAGING)).collect();
        self.drop_tables(&staged)
    }

    fn drop_tables(&mut self, names: &[String]) -> Result<(), SqlError> {
        if names.is_empty() {
            return Ok(());
        }
        let names: Vec<_> = names.iter().map(String::as_str).collect();
        self.execute(&self.syntax().drop_tables(&names))
    }

    fn build(&mut self, tables: &[Table], fill: &mut Fill<'_>) -> Result<u64, SqlError> {
        let syntax = self.syntax();
        let mut rows = 0;
        for (at, table) in tables.iter().enumerate() {
            self.execute(&self.create_table(tables, table))?;
            self.insert(table, &mut |sink| {
                fill(at, &mut |row| {
                    rows += 1;
                    sink(row)
                })
            })?;
            for (number, index) in table.indexes.iter().enumerate() {
                let long_text = index.iter().any(|&c| table.columns[c].kind == SqlType::Text(None));
                let columns = syntax.names(&table.names(index));
                self.execute(&syntax.create_index(table, number + 1, &columns, long_text))?;
            }
            if !table.indexes.is_empty() {
                self.execute(&syntax.analyze(&table.name))?;
            }
        }
        for table in tables.iter().filter(|_| syntax.traits().strict) {
            for key in &table.foreign_keys {
                let key = self.foreign_key(tables, table, key);
                self.execute(&format!("ALTER TABLE {} ADD {key}", syntax.name(&table.name)))?;
            }
        }
        Ok(rows)
    }

    fn create_table(&self, tables: &[Table], table: &Table) -> String {
        let syntax = self.syntax();
        let list = |columns: &[usize]| syntax.names(&table.names(columns));
        let mut parts = Vec::new();
        for column in &table.columns {
            let required = if column.required { " NOT NULL" } else { "" };
            let (name, kind) = (syntax.name(&column.name), syntax.write_type(column.kind));
            parts.push(format!("{name} {kind}{required}"));
        }
        if !table.primary_key.is_empty() {
            parts.push(format!("PRIMARY KEY ({})", list(&table.primary_key)));
        }
        parts.extend(table.unique_keys.iter().map(|key| format!("UNIQUE ({})", list(key))));
        if !syntax.traits().strict {
            parts.extend(table.foreign_keys.iter().map(|key| self.foreign_key(tables, table, key)));
        }
        let (name, options) = (syntax.name(&table.name), self.driver.table_options(table));
        format!("CREATE TABLE {name} (\n  {}\n){options}", parts.join(",\n  "))
    }

    fn foreign_key(&self, tables: &[Table], table: &Table, key: &ForeignKey) -> String {
        let (syntax, target) = (self.syntax(), &tables[key.target]);
        format!(
            "FOREIGN KEY ({}) REFERENCES {} ({})",
            syntax.names(&table.names(&key.columns)),
            syntax.name(&target.name),
            syntax.names(&target.names(&key.target_columns)),
        )
    }
}
