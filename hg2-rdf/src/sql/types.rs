//! The SQL types that all three databases have in some form.

use std::fmt;

use oxrdf::NamedNodeRef;
use oxrdf::vocab::xsd;

/// A column's type. A type with no counterpart in XSD, such as UUID or JSON, is text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SqlType {
    SmallInt,
    Integer,
    BigInt,
    /// With its precision and scale, if declared.
    Decimal(Option<(u32, u32)>),
    Double,
    Boolean,
    Date,
    Time,
    Timestamp,
    ZonedTimestamp,
    /// With its greatest length, if declared.
    Binary(Option<u32>),
    Char(u32),
    /// With its greatest length, if declared.
    Text(Option<u32>),
    /// No declared type: each value has its own.
    Any,
}

impl SqlType {
    /// Reads a type's name, in the standard's spelling or a widespread one.
    pub(super) fn parse(declared: &str) -> Option<Self> {
        let declared = declared.to_ascii_lowercase();
        let mut parts = declared.split(|c: char| !c.is_ascii_alphanumeric() && c != '-');
        let sizes: Vec<u32> = parts.clone().filter_map(|part| part.parse().ok()).collect();
        let size = sizes.first().copied().filter(|&size| size > 0);
        Some(match parts.next()? {
            "tinyint" | "smallint" | "int2" => Self::SmallInt,
            "mediumint" | "int" | "integer" | "int4" => Self::Integer,
            "bigint" | "int8" => Self::BigInt,
            "decimal" | "numeric" | "dec" | "number" => {
                let scale = sizes.get(1).copied().unwrap_or(0);
                let sizes = size.map(|precision| (precision, scale));
                Self::Decimal(sizes.filter(|_| size >= Some(scale) && !declared.contains('-')))
            }
            "real" | "float" | "double" => Self::Double,
            "bool" | "boolean" => Self::Boolean,
            "date" => Self::Date,
            "time" => Self::Time,
            "timestamp" if declared.contains("with time zone") => Self::ZonedTimestamp,
            "timestamptz" => Self::ZonedTimestamp,
            "timestamp" | "datetime" => Self::Timestamp,
            "binary" | "varbinary" => Self::Binary(size),
            "blob" | "tinyblob" | "mediumblob" | "longblob" | "bytea" => Self::Binary(None),
            "char" | "nchar" | "character" if !declared.contains("varying") => {
                size.map_or(Self::Text(None), Self::Char)
            }
            "char" | "nchar" | "character" | "varchar" | "nvarchar" => Self::Text(size),
            "text" => Self::Text(None),
            "any" => Self::Any,
            _ => return None,
        })
    }

    /// The datatype of its values in RDF.
    pub(super) fn datatype(self) -> Option<NamedNodeRef<'static>> {
        Some(match self {
            Self::SmallInt | Self::Integer | Self::BigInt => xsd::INTEGER,
            Self::Decimal(_) => xsd::DECIMAL,
            Self::Double => xsd::DOUBLE,
            Self::Boolean => xsd::BOOLEAN,
            Self::Date => xsd::DATE,
            Self::Time => xsd::TIME,
            Self::Timestamp | Self::ZonedTimestamp => xsd::DATE_TIME,
            Self::Binary(_) => xsd::HEX_BINARY,
            Self::Char(_) | Self::Text(_) => xsd::STRING,
            Self::Any => return None,
        })
    }
}

/// The portable name, which [`SqlType::parse`] reads back.
impl fmt::Display for SqlType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SmallInt => f.write_str("SMALLINT"),
            Self::Integer => f.write_str("INTEGER"),
            Self::BigInt => f.write_str("BIGINT"),
            Self::Decimal(Some((precision, scale))) => write!(f, "NUMERIC({precision},{scale})"),
            Self::Decimal(None) => f.write_str("NUMERIC"),
            Self::Double => f.write_str("DOUBLE PRECISION"),
            Self::Boolean => f.write_str("BOOLEAN"),
            Self::Date => f.write_str("DATE"),
            Self::Time => f.write_str("TIME"),
            Self::Timestamp => f.write_str("TIMESTAMP"),
            Self::ZonedTimestamp => f.write_str("TIMESTAMP WITH TIME ZONE"),
            Self::Binary(Some(length)) => write!(f, "VARBINARY({length})"),
            Self::Binary(None) => f.write_str("BLOB"),
            Self::Char(length) => write!(f, "CHAR({length})"),
            Self::Text(Some(length)) => write!(f, "VARCHAR({length})"),
            Self::Text(None) => f.write_str("TEXT"),
            Self::Any => f.write_str("ANY"),
        }
    }
}
