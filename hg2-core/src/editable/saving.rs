//! An [`Hg2`] in serde, and in a snapshot.

use std::path::Path;

use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Hg2;
use super::element::Tables;
use crate::snapshot::{Kind, Replacement, Snapshot, SnapshotError, Writer};

const KIND: Kind = Kind(*b"EDIT");
const SECTION: &str = "hg2";

impl<N, E, G, K> Hg2<N, E, G, K> {
    /// Writes a snapshot. A crash leaves the old file or the new one.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), SnapshotError>
    where
        Self: Serialize,
    {
        let mut writer = Writer::new(Replacement::new(path)?, KIND)?;
        writer.encode(SECTION, self)?;
        Ok(writer.finish()?.commit()?)
    }

    /// Reads and checks what [`save`](Hg2::save) wrote with the same payload types. Keys are kept.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, SnapshotError>
    where
        Self: DeserializeOwned,
    {
        let snapshot = Snapshot::open(path)?;
        if snapshot.kind() != KIND {
            return Err(SnapshotError::WrongKind);
        }
        snapshot.decode(SECTION)
    }
}

impl<N: Serialize, E: Serialize, G: Serialize, K: Serialize> Serialize for Hg2<N, E, G, K> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.tables.serialize(serializer)
    }
}

impl<'de, N, E, G, K> Deserialize<'de> for Hg2<N, E, G, K>
where
    N: Deserialize<'de>,
    E: Deserialize<'de>,
    G: Deserialize<'de>,
    K: Deserialize<'de>,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_tables(Tables::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}
