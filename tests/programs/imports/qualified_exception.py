import shapes
raise shapes.Broken('badly')
