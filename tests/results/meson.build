core_tests += {'results': files('../pump/support.c', 'main.c', 'test-datum.c')}
