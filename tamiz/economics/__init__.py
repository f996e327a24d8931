"""From energy and quantities to costs, cash flow and indicators."""
