import script
script.main()
