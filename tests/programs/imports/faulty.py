print('attempt')
raise ValueError('no')
