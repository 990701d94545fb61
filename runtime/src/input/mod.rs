//! Files and archives in, class and DEX bytes out.
