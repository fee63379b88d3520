// Type "registerStore": choosing it from the list adds its import.
