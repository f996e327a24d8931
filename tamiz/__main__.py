from tamiz.cli import main

if __name__ == "__main__":  # Dask starts its workers by importing this module.
    main()
