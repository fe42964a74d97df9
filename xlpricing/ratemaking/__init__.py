"""The rate indication: from premium, rate history and losses to the indicated change. Werner and Modlin (2016)."""
